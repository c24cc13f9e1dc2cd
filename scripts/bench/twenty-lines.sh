# Twenty lines of builtins on which all four dialects agree.
describe() {
  case $1 in
    *' '*) kind='several words' ;;
    '') kind=empty ;;
    *) kind='one word' ;;
  esac
  printf '%s: %s\n' "$1" "$kind"
}
count=0
for argument in "$@" report.final.txt; do
  describe "$argument"
  count=$((count + 1))
done
name=${argument%%.*}
label=$(printf '%s-%03d' "$name" "$count")
if [ "$count" -gt 2 ]; then
  echo "$label has ${#label} characters"
fi
echo "$count" | { read -r total; echo "total $total"; }
