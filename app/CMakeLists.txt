file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ritz ${sources})
target_link_libraries(ritz PRIVATE ritz_deck Boost::program_options)
# The replaced operator new must not be inlined into its callers.
set_source_files_properties(huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(ritz PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
install(TARGETS ritz)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME command_line
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/tests/command_line_test.py")
set_tests_properties(command_line PROPERTIES ENVIRONMENT "RITZ=$<TARGET_FILE:ritz>")
