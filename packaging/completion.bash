# Completes ifckernel's commands and options from its own help. Anything else is a file name.
_ifckernel() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  if [[ ${COMP_WORDS[COMP_CWORD - 1]} == --unit ]]; then
    choices="mm m"
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[@]:1:COMP_CWORD > 1}" --help 2>/dev/null | grep -oE -e '--[a-z-]+')
  elif ((COMP_CWORD == 1)); then
    choices=$("$1" --help | grep -oE '^  [a-z]+ ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ifckernel ifckernel
