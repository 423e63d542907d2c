# Loading shared libraries would make the program start a third slower.
include(CheckCSourceCompiles)

# The wrapped functions are in src/toplevel/terminal/users.c.
set(static_options -static
    -Wl,--wrap=getpwent,--wrap=setpwent,--wrap=endpwent,--wrap=getpwnam,--wrap=getpwuid)
find_library(READLINE_ARCHIVE libreadline.a)
find_library(TINFO_ARCHIVE libtinfo.a)
set(archives "${READLINE_ARCHIVE}" "${TINFO_ARCHIVE}")

set(may_be_static OFF)
if(MILNER_STATIC AND READLINE_ARCHIVE AND TINFO_ARCHIVE AND NOT MILNER_SANITIZE AND NOT MILNER_FUZZ)
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  set(CMAKE_REQUIRED_LIBRARIES ${archives} m)
  check_c_source_compiles("char *readline(const char *); int main(void) { return !readline(0); }"
                          STATIC_LINK_WORKS)
  unset(CMAKE_REQUIRED_LINK_OPTIONS)
  unset(CMAKE_REQUIRED_LIBRARIES)
  set(may_be_static ${STATIC_LINK_WORKS})
endif()

if(may_be_static)
  target_link_options(milner PRIVATE ${static_options})
  target_link_libraries(milner PRIVATE milner_core ${archives})
else()
  target_link_libraries(milner PRIVATE milner_core "${READLINE_LIBRARY}")
endif()
