# One test for each folder of decks and each number of ranks.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB decks CONFIGURE_DEPENDS */*.yaml "${PROJECT_SOURCE_DIR}/decks/*.yaml")
list(TRANSFORM decks REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)

foreach(folder IN LISTS folders)
  cmake_path(GET folder FILENAME topic)
  foreach(ranks 1 2)
    set(test regression_${topic}_on_${ranks})
    add_test(NAME ${test}
             COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/run" "${folder}"
                     --ritz $<TARGET_FILE:ritz> --launcher "${MPIEXEC_EXECUTABLE}" --ranks ${ranks})
    set_tests_properties(${test} PROPERTIES PROCESSORS ${ranks})
  endforeach()
endforeach()
