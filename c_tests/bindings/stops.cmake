execute_process(COMMAND "${PROGRAM}" RESULT_VARIABLE code OUTPUT_VARIABLE out ERROR_VARIABLE error)
if(NOT code EQUAL 1 OR NOT out STREQUAL ""
    OR NOT error MATCHES "bingham_inverse: point 1, counting from 1: tr D is 0")
  message(FATAL_ERROR "It ended with \"${code}\" after \"${out}\" and \"${error}\".")
endif()
