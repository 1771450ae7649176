path=$(command -v apk) || give_up 'the base has no apk'
take "$path"
stand_in apk/apk.sh apk
