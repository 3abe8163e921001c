plumbline_library(plumbline_reports)
plumbline_optimise_lightly(plumbline_reports)
plumbline_embed(plumbline_reports report_file export/*.js export/*.py export/*.in bugs/*.html bugs/*.js bugs/*.json
                site/choices.json site/assets/* site/templates/*)
target_link_libraries(plumbline_reports PUBLIC plumbline_harness)

if(PLUMBLINE_TESTS)
  plumbline_command_tests()
endif()
