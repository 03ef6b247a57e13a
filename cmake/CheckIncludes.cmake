# Fails if a file under FOLDER includes a header of the project from outside ALLOWED, a pattern of folders.

file(GLOB_RECURSE files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file IN LISTS files)
  file(STRINGS ${file} includes REGEX "^#include \"")
  list(FILTER includes EXCLUDE REGEX "\"(ifckernel|${ALLOWED})/|\"kernel/tolerances/")
  if(includes)
    message(SEND_ERROR "${file} reaches outside its layers: ${includes}")
  endif()
endforeach()
