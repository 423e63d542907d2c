# Finds GNU Readline, as the target Readline::Readline.

# Homebrew keeps Readline off the usual paths, since macOS has libedit under the same name.
set(hints "")
find_program(BREW brew)
if(BREW)
  execute_process(COMMAND "${BREW}" --prefix readline OUTPUT_VARIABLE hints
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
find_path(READLINE_INCLUDE_DIR readline/readline.h HINTS ${hints} PATH_SUFFIXES include)
find_library(READLINE_LIBRARY readline HINTS ${hints} PATH_SUFFIXES lib)

# What was found is forgotten, so that the next run looks again.
function(refuse_readline problem)
  unset(READLINE_INCLUDE_DIR CACHE)
  unset(READLINE_LIBRARY CACHE)
  message(FATAL_ERROR "${problem} Install libreadline-dev (Debian) or readline (Homebrew), or "
                      "configure with -DMILNER_READLINE=OFF for a milner with no prompt.")
endfunction()

if(NOT READLINE_INCLUDE_DIR OR NOT READLINE_LIBRARY)
  refuse_readline("GNU Readline was not found.")
endif()
file(STRINGS "${READLINE_INCLUDE_DIR}/readline/readline.h" gnu_version REGEX "RL_VERSION_MAJOR")
get_filename_component(real_library "${READLINE_LIBRARY}" REALPATH)
if(NOT gnu_version OR real_library MATCHES "libedit[^/]*$")
  refuse_readline("The Readline found (${READLINE_INCLUDE_DIR}, ${READLINE_LIBRARY}) is libedit, \
which lacks much that the prompt uses; it needs GNU Readline.")
endif()

add_library(Readline::Readline UNKNOWN IMPORTED)
set_target_properties(Readline::Readline PROPERTIES IMPORTED_LOCATION "${READLINE_LIBRARY}"
                      INTERFACE_INCLUDE_DIRECTORIES "${READLINE_INCLUDE_DIR}")
