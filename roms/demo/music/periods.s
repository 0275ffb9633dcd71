; Equal temperament at A440 on an NTSC console, from C2 on a pulse (C1 on the triangle) to B9.

.segment "MUSIC"

CPU_HERTZ = 1789773

.macro period_of millihertz, octave
    .word (CPU_HERTZ * 125 / (millihertz << octave) + 1) / 2 - 1
.endmacro

; A pulse's frequency is the clock over 16 (period + 1).
note_periods:
.repeat 8, octave
    period_of 65406, octave
    period_of 69296, octave
    period_of 73416, octave
    period_of 77782, octave
    period_of 82407, octave
    period_of 87307, octave
    period_of 92499, octave
    period_of 97999, octave
    period_of 103826, octave
    period_of 110000, octave
    period_of 116541, octave
    period_of 123471, octave
.endrepeat
