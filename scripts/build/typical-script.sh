# What cache-bytecode.mjs runs. It changes no file.
greet() { local name="$1"; printf '%s, %5d\n' "hello $name" $#; return 0; }
set -eu -- one 'two words' three
count=0 list='a b  c'
for word in $list "$@" /d*; do
  case $word in a|b) echo "$word" ;; t*) greet "$word" ;; *) : ;; esac
  count=$((count + 1))
done
while [ "$count" -gt 4 ] && test -n "$list"; do count=$((count - 1)); shift; done
if [ -f "$0" ] || [ "$list" = x ]; then echo yes; else echo "$(echo no)" 2>&1 >/dev/null; fi
export list; unset count
echo 'a\tb' | { read -r line; echo "$line"; } | cat
echo "${list%% *}" "${list#a}" ${#list} ${unset:-default} ~ {1,2} "$*" $?
cat <<END
$list
END
( cd / && eval 'true' )
array=(x y); [[ ${array[1]} == y* ]] || (( 1 ))
