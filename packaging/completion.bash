# shellcheck shell=bash
# Completion for plumbline. Commands, options and their choices come from the program's own help.
_plumbline() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} words
  if ((COMP_CWORD == 1)); then
    words=$("$1" --help | sed -n '/^Subcommands:/,$s/^  \([a-z-]*\) .*/\1/p')
  elif [[ $current == -* ]]; then
    words=$("$1" "$command" --help 2>/dev/null | sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z0-9-]*\).*/\2/p')
  elif [[ $previous == --rule ]]; then
    words=$("$1" rules | cut -d ' ' -f 1)
  elif [[ $previous == --* ]]; then
    words=$("$1" "$command" --help 2>/dev/null | sed -n "s/^  $previous \([a-z0-9|]*|[a-z0-9]*\).*/\1/p" | tr '|' ' ')
  elif [[ $previous == run || $previous == hunt || $previous == submit ]]; then
    words="$("$1" engines | cut -d ' ' -f 1) webdriver page exec renderer rewriter answers"
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
}
complete -o default -F _plumbline plumbline
