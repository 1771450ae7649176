# The stage has copied it from Astral's image, unless its base has one.
path=/lent-uv
[ -f "$path" ] || path=$(command -v uv) || give_up 'the base has no uv'
take "$path" uv
stand_in uv/uv.sh uv
