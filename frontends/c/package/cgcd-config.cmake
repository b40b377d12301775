# The targets cgcd::cgcd, which is the shared library, and cgcd::static.
if(NOT TARGET cgcd::cgcd)
  get_filename_component(_cgcd_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  separate_arguments(_cgcd_native UNIX_COMMAND "@NATIVE@")

  add_library(cgcd::cgcd SHARED IMPORTED)
  set_target_properties(cgcd::cgcd PROPERTIES
    IMPORTED_LOCATION "${_cgcd_prefix}/lib/@FILE@"
    IMPORTED_SONAME "@SONAME@"
    INTERFACE_INCLUDE_DIRECTORIES "${_cgcd_prefix}/include")

  add_library(cgcd::static STATIC IMPORTED)
  set_target_properties(cgcd::static PROPERTIES
    IMPORTED_LOCATION "${_cgcd_prefix}/lib/libcgcd.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_cgcd_prefix}/include"
    INTERFACE_LINK_LIBRARIES "${_cgcd_native}")
endif()
