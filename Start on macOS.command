#!/bin/sh
# Double-click this to open the app. The first time, it sets the program up in this folder.
run="$(dirname "$0")/run.py"
if [ ! -f "$run" ]; then
  echo "This file must stay in its folder, with the others that came with it."
  exit 1
fi

# A settled Python comes first, as the newest may lack libraries for some months. Last come those
# that the usual installers leave off the PATH.
for python in python3.13 python3 python3.12 python3.11 \
  /Library/Frameworks/Python.framework/Versions/3.*/bin/python3 \
  /opt/homebrew/bin/python3 /usr/local/bin/python3 /opt/anaconda3/bin/python3 \
  "$HOME"/*conda3/bin/python3 "$HOME"/miniforge3/bin/python3; do
  python=$(command -v "$python") || continue
  # Apple's own is too old, and running it would offer to install the developer tools.
  [ "$python" = /usr/bin/python3 ] && [ "$(uname)" = Darwin ] && continue
  if "$python" "$run" --fits >/dev/null 2>&1; then
    echo "The app will open in your browser. Keep this window open while you use it."
    exec "$python" "$run" app "$@"
  fi
done

echo "This program needs Python 3.11 or later, and none that fits was found."
echo "Get it from https://www.python.org/downloads/macos/"
echo "On a Mac with an Intel processor, choose Python 3.13. Then double-click this again."
exit 1
