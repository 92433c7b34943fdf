# The files of the library on rust_target.
#
#   shared_link       the shared library as cargo names it, and as a linker looks for it
#   shared_file       the shared library as it is installed
#   soname            what a program asks the loader for, except on Windows
#   import_file       what a program links to, on Windows
#   static_file       the static library
#   program_file      the command
#   system_libraries  what the static library needs. It needs an unwinder too, but every compiler
#                     driver adds one, and naming libgcc_s would break a link with -static.

set(static_file libbingham_moments.a)
set(program_file bingham)
set(import_file "")
if(rust_target MATCHES "-windows-")
  set(shared_link bingham_moments.dll)
  set(shared_file ${shared_link})
  set(soname "")
  set(import_file libbingham_moments.dll.a)
  if(rust_target MATCHES "-msvc$")
    set(import_file bingham_moments.dll.lib)
    set(static_file bingham_moments.lib)
  endif()
  set(program_file bingham.exe)
  set(system_libraries ws2_32 userenv ntdll dbghelp)
elseif(rust_target MATCHES "-apple-")
  set(shared_link libbingham_moments.dylib)
  set(shared_file libbingham_moments.${PROJECT_VERSION}.dylib)
  set(soname @rpath/${shared_link})
  set(system_libraries m)
else()
  set(shared_link libbingham_moments.so)
  set(shared_file ${shared_link}.${PROJECT_VERSION})
  set(soname ${shared_link}.0)
  set(system_libraries util rt pthread m dl)
endif()
