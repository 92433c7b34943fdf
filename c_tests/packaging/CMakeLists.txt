# The library as its users get it. These tests need Linux, git, make and pkg-config.

function(add_script fact script)
  add_test(NAME ${fact} COMMAND "${CMAKE_COMMAND}" -E env "CARGO_TARGET_DIR=${cargo_dir}"
    "${script}" ${ARGN} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${fact} PROPERTIES LABELS packaging)
endfunction()

add_script(both_libraries_export_exactly_the_listed_symbols ./symbols.sh "${library_dir}")
add_script(the_static_library_links_beside_another_rust_library ./second_rust_library.sh
  "${library_dir}")
add_script(a_moved_prefix_serves_find_package_and_pkg_config ./installed.sh
  "${PROJECT_BINARY_DIR}" ${PROJECT_VERSION})
add_script(add_subdirectory_and_fetch_content_give_the_same_targets ./subproject.sh)
add_script(a_missing_or_old_cargo_gives_one_sentence ./cargo_problems.sh)

# A folder for each version, so that no test meets the archives of two.
set(archives "${CMAKE_CURRENT_BINARY_DIR}/archives-${PROJECT_VERSION}")
add_script(one_command_makes_both_archives "${PROJECT_SOURCE_DIR}/scripts/archives.sh" "${archives}")
add_script(the_binary_archive_needs_no_rust ./binary_archive.sh "${archives}")
add_script(the_source_archive_builds_offline ./source_archive.sh "${archives}")
set_tests_properties(one_command_makes_both_archives PROPERTIES FIXTURES_SETUP archives)
set_tests_properties(the_binary_archive_needs_no_rust the_source_archive_builds_offline
  PROPERTIES FIXTURES_REQUIRED archives)
set_tests_properties(one_command_makes_both_archives
  add_subdirectory_and_fetch_content_give_the_same_targets PROPERTIES RESOURCE_LOCK cargo)
# The longest path starts first.
set_tests_properties(one_command_makes_both_archives the_source_archive_builds_offline
  PROPERTIES COST 1000)
