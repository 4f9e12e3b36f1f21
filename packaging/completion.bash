# Bash completion for minbench. Every word comes from the command's own help and lists.
# shellcheck shell=bash

_minbench_names() {
    local kind
    for kind in "${@:2}"; do
        "$1" list "$kind" 2>/dev/null | cut -d' ' -f1
    done
}

_minbench_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if [ "$COMP_CWORD" -eq 1 ]; then
        "$program" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p'
        return
    fi
    case $previous in
    --solver | --solvers) _minbench_names "$program" solvers ;;
    --step | --steps) _minbench_names "$program" steps ;;
    --problems) _minbench_names "$program" suites problems ;;
    --transforms) _minbench_names "$program" transforms ;;
    list) echo problems solvers steps suites transforms ;;
    *)
        if [[ $current == -* ]]; then
            "$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-o, \)\?\(--[a-z0-9-]*\).*/\2/p'
        elif [[ $previous == --[a-z]* ]]; then
            "$program" "$command" --help 2>/dev/null |
                sed -n "s/^  ${previous//[^a-z0-9-]/} \([a-z_-]*|[a-z_|-]*\).*/\1/p" | tr '|' ' '
        elif [ "$previous" = solve ]; then
            _minbench_names "$program" problems
        elif [ "$previous" = show ]; then
            _minbench_names "$program" problems solvers steps
        fi
        ;;
    esac
}

_minbench() {
    local done_so_far=
    [[ $2 == *,* ]] && done_so_far=${2%,*},
    mapfile -t COMPREPLY < <(compgen -P "$done_so_far" -W "$(_minbench_words "$@")" -- "${2##*,}")
}

complete -o default -F _minbench minbench
