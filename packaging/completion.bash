# Completes ifckernel's commands and options from its own help. Anything else is a file name.
_ifckernel() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --unit) choices="mm m" ;;
    --match) choices="global-id geometry" ;;
    --up) choices="y z" ;;
    --unite) choices="element all envelope air" ;;
    --coordinates) choices="world map site building element" ;;
  esac
  if [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[@]:1:COMP_CWORD > 1}" --help 2>/dev/null | grep -oE -e '--[a-z-]+')
  elif ((COMP_CWORD == 1)); then
    choices=$("$1" --help | grep -oE '^  [a-z]+ ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ifckernel ifckernel
