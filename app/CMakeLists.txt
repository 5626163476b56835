file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ritz ${sources})
target_link_libraries(ritz PRIVATE ritz_batch ritz_page Boost::program_options)
# The replaced operator new must not be inlined into its callers.
set_source_files_properties(huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(ritz PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
ritz_embed(ritz completion_files "${CMAKE_CURRENT_SOURCE_DIR}/completion.bash")
set(gallery *.yaml *.msh *.geo *.inp *.csv)
list(TRANSFORM gallery PREPEND "${PROJECT_SOURCE_DIR}/decks/")
ritz_embed(ritz gallery_files ${gallery})

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(topic command_line series stages field_files extracts mesh_files explain bad_input limits
              failed_solves units files bounds complex compare batch page)
  add_test(NAME ${topic}
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/tests/${topic}_test.py")
  set_tests_properties(${topic} PROPERTIES
                       ENVIRONMENT "RITZ=$<TARGET_FILE:ritz>;MPIEXEC=${MPIEXEC_EXECUTABLE}")
endforeach()

# Debian's modules belong to its own Python, which need not be the first on the PATH.
find_program(RITZ_PYTHON_WITH_MODULES python3 HINTS /usr/bin)

foreach(topic example schema shell tutorial install)
  add_test(NAME ${topic} COMMAND "${RITZ_PYTHON_WITH_MODULES}" -B
                                 "${CMAKE_CURRENT_SOURCE_DIR}/tests/${topic}_test.py")
  set_tests_properties(${topic} PROPERTIES
                       ENVIRONMENT "RITZ=$<TARGET_FILE:ritz>;CMAKE=${CMAKE_COMMAND}")
endforeach()

add_subdirectory(wrappers)
