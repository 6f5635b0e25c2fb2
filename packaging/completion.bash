# Bash completion for outcode.

# Prints the options of a command, a line each: the flag, then either its choices, or FILE or VALUE,
# or nothing if it takes no value. The viewer's command is "".
_outcode_options() {
    case $1 in
    # @OPTIONS@
    *) return 1 ;;
    esac
}

_outcode_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

_outcode() {
    local commands="@COMMANDS@" command="" flags="" flag values
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
    if ((COMP_CWORD > 1)) && [[ " $commands " == *" ${COMP_WORDS[1]} "* ]]; then
        command=${COMP_WORDS[1]}
    fi
    # Bash splits --flag=value into three words.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=

    while read -r flag values; do
        flags+=" $flag"
        [[ $flag == "$previous" && -n $values ]] || continue
        case $values in
        FILE) _outcode_files "$word" ;;
        VALUE) ;;
        *) _outcode_offer -W "$values" -- "$word" ;;
        esac
        return 0
    done < <(_outcode_options "$command")

    if [[ $word == -* ]]; then
        _outcode_offer -W "$flags" -- "$word"
        return 0
    fi
    ((COMP_CWORD == 1)) && _outcode_offer -W "$commands" -- "$word"
    [[ $command == exec && $COMP_CWORD == 2 ]] && _outcode_offer -c -- "$word"
    _outcode_files "$word"
}

_outcode_files() {
    compopt -o filenames 2>/dev/null
    _outcode_offer -f -- "$1"
}

complete -F _outcode outcode
