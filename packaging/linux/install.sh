#!/bin/sh
# Installs the bundle that holds this script for the present user, or with --remove takes it away again.
set -eu

bundle=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
target=$HOME/.local/lib/shipdesk
link=$HOME/.local/bin/shipdesk
entry=$data/applications/shipdesk.desktop
mime=$data/mime/packages/shipdesk.xml
icon=$data/icons/hicolor/scalable/apps/shipdesk.svg

refuse() {
  echo "install.sh: $1" >&2
  exit 2
}

link_is_ours() {
  [ "$(readlink "$link")" = "$target/shipdesk-cli" ]
}

refresh() {
  for kind in mime:mime desktop:applications; do
    tool=update-${kind%:*}-database
    if ! command -v "$tool" >/dev/null; then
      echo "$tool is missing, so the file manager may not know ShipDesk's projects." >&2
    elif [ -d "$data/${kind#*:}" ]; then
      "$tool" "$data/${kind#*:}"
    fi
  done
}

case $* in
  "") ;;
  --remove)
    if link_is_ours; then rm "$link"; fi
    rm -rf "$target" "$entry" "$mime" "$icon"
    refresh
    echo "ShipDesk is removed. Your projects and settings are kept."
    exit
    ;;
  *) refuse "usage: install.sh [--remove]" ;;
esac

[ -x "$bundle/ShipDesk" ] || refuse "there is no ShipDesk in $bundle; run the install.sh of a built bundle"

mkdir -p "${target%/*}" "${link%/*}" "${entry%/*}" "${mime%/*}" "${icon%/*}"
# Copied beside the old one first, so that a full disk leaves that whole.
trap 'rm -rf "$target.new"' EXIT
rm -rf "$target.new"
cp -RP "$bundle" "$target.new"
rm -rf "$target"
mv "$target.new" "$target"

cp "$target/shipdesk.xml" "$mime"
cp "$target/shipdesk.svg" "$icon"
# A desktop entry unescapes its command twice: as a string, then as a quoted argument.
program=$(printf '%s' "$target/ShipDesk" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{
  grep -v '^Exec=' "$target/shipdesk.desktop"
  printf 'Exec="%s" %%f\n' "$program"
} >"$entry"
if [ ! -e "$link" ] || link_is_ours; then
  ln -sf "$target/shipdesk-cli" "$link"
else
  echo "$link is another installation's, and is left as it was." >&2
fi
refresh
echo "ShipDesk is installed in $target."
