# A script that turns cargo's static library, INPUT, into OUTPUT: one object whose only global
# symbols are those listed in SYMBOLS. Cargo's own would clash with a second Rust library, and
# could replace the host's sqrt.

function(run)
  execute_process(COMMAND ${ARGV} RESULT_VARIABLE result)
  if(NOT result EQUAL 0)
    message(FATAL_ERROR "Making ${OUTPUT} needs binutils, and ${ARGV0} failed: ${result}")
  endif()
endfunction()

file(STRINGS "${SYMBOLS}" roots REGEX "^[A-Za-z]")
list(TRANSFORM roots PREPEND --undefined=)
set(object bingham_moments.o)

run("${LD}" -r --gc-sections ${roots} -o ${object} "${INPUT}")
# The final link would drop a section group that another Rust library also has, with our local
# symbols in it. The bitcode would be misread by a linker plugin of another LLVM version.
run("${OBJCOPY}" "--keep-global-symbols=${SYMBOLS}"
  --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd ${object})
run("${OBJCOPY}" --strip-unneeded ${object})
file(REMOVE "${OUTPUT}")
run("${AR}" rcs "${OUTPUT}" ${object})
file(REMOVE ${object})
