; Macros for writing tunes. A tick is a sixteenth note.
;
;   section verse, PULSE1
;       notes "C4:2 E4 G4:4 r:2 Bb4:6 | t:16 |"
;   end_section
;
; A note is a name, an optional # or b, and the octave that is heard; r is a rest and t a tie. ":n" sets the
; length in ticks from that note on, and "|" fails the build unless a bar ends there.

.macro time_signature ticks
    bar_ticks .set ticks
.endmacro

.macro section name, channel
name:
    section_ticks .set 0
    written_length .set 0
    written_volume .set -1
    written_pitch .set -1
    lowest_octave .set 2 - .xmatch(channel, TRIANGLE)
.endmacro

.macro check_bar
    .assert section_ticks .mod bar_ticks = 0, error, "This bar has the wrong length"
.endmacro

.macro end_section
    check_bar
    .byte Command::NEXT_SECTION
.endmacro

; Ends a section by moving its channel to another list for good.
.macro end_intro list
    check_bar
    .byte Command::SWITCH_LIST
    .word list
.endmacro

.macro end_tune
    .byte Command::STOP
.endmacro

.macro speed value
    .byte Command::SPEED, <(value)
.endmacro

.macro volume value
    .byte Command::VOLUME, <(value)
.endmacro

.macro pitch value
    .byte Command::PITCH, <(value)
.endmacro

.macro duty value
    .byte Command::DUTY, <(value)
.endmacro

.macro transpose value
    .byte Command::TRANSPOSE, <(value)
.endmacro

.macro transpose_all value
    .byte Command::TRANSPOSE_ALL, <(value)
.endmacro

.macro sweep value
    .byte Command::SWEEP, <(value)
.endmacro

.macro event code, ticks
    .if ticks <> written_length
        .byte FIRST_LENGTH - 1 + ticks
        written_length .set ticks
    .endif
    .byte code
    section_ticks .set section_ticks + ticks
.endmacro

NO_EVENT = -100

.macro notes text
    pending .set ::NO_EVENT
    in_length .set 0
    .repeat .strlen(text) + 1, column
        letter .set .strat(.concat(text, " "), column)
        .if letter = ' '
            .if pending <> ::NO_EVENT
                event pending, current_length
            .endif
            pending .set ::NO_EVENT
            in_length .set 0
        .elseif letter >= 'A' && letter <= 'G'
            pending .set .strat("9;02457", letter - 'A') - '0'     ; semitones above C
        .elseif letter = '#'
            pending .set pending + 1
        .elseif letter = 'b'
            pending .set pending - 1
        .elseif letter = 'r'
            pending .set Command::REST
        .elseif letter = 't'
            pending .set Command::TIE
        .elseif letter = '|'
            check_bar
        .elseif letter = ':'
            in_length .set 1
            current_length .set 0
        .elseif letter < '0' || letter > '9'
            .error .concat("Cannot read the notes ", text)
        .elseif in_length
            current_length .set current_length * 10 + letter - '0'
        .else
            pending .set pending + 12 * (letter - '0' - lowest_octave)
        .endif
    .endrepeat
.endmacro

; One letter a tick: Kick, Snare, hi-hat, open hi-hat, brush, Crash, or "." to let the last one ring.
.macro drums text
    held .set 0
    .repeat .strlen(text) + 1, column
        letter .set .strat(.concat(text, "|"), column)
        .if letter <> '.' && held > 0
            event pending, held
            held .set 0
        .endif
        held .set held + 1
        .if letter = 'K'
            drum Volume::KICK, Pitch::DROP, 9
        .elseif letter = 'S'
            drum Volume::SNARE, Pitch::RATTLE, 6
        .elseif letter = 'h'
            drum Volume::HAT, Pitch::FLAT, 1
        .elseif letter = 'o'
            drum Volume::BRUSH, Pitch::FLAT, 2
        .elseif letter = 'b'
            drum Volume::BRUSH, Pitch::FLAT, 4
        .elseif letter = 'C'
            drum Volume::CRASH, Pitch::FLAT, 4
        .elseif letter <> '.' && letter <> '|'
            .error .concat("Cannot read the drums ", text)
        .endif
    .endrepeat
    check_bar
.endmacro

.macro drum loudness, bend, noise_period
    .if loudness <> written_volume
        volume loudness
        written_volume .set loudness
    .endif
    .if bend <> Pitch::FLAT || written_pitch <> Pitch::FLAT
        pitch bend
        written_pitch .set bend
    .endif
    pending .set noise_period
.endmacro

; Chord roots, as transpositions of a figure that is written on C.
ROOT_F       = -7
ROOT_F_SHARP = -6
ROOT_G       = -5
ROOT_A       = -3
ROOT_B_FLAT  = -2
ROOT_B       = -1
ROOT_C       = 0
ROOT_D       = 2
ROOT_E       = 4
