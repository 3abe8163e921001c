#!/bin/sh
# Reads "watch GROUP", "forget GROUP" and "remove FOLDER". When its input closes, ends the process groups that are
# still watched, and removes those folders and $1.
groups=" "
while read -r verb subject; do
  case $verb in
    watch) groups="$groups$subject " ;;
    forget) groups="${groups%% "$subject" *} ${groups#* "$subject" }" ;;
    remove) set -- "$@" "$subject" ;;
  esac
done
if [ "$groups" != " " ]; then
  for group in $groups; do kill -TERM "-$group"; done
  sleep 0.5
  for group in $groups; do kill -KILL "-$group"; done
fi
rm -rf -- "$@" || { sleep 0.5 && rm -rf -- "$@"; }
