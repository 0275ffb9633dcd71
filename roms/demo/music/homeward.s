; Homeward: a waltz in A minor for the end of a game. It slows, turns to the major, and stops.

.segment "MUSIC"
.scope Homeward
SPEED = 29
time_signature 12

pulse1:   .word verse, reprise, coda, 0
pulse2:   .word harp_opening, harp_verse, harp_opening, harp_reprise, harp_coda, 0
triangle: .word bass_opening, bass_verse, bass_opening, bass_reprise, bass_coda, 0
noise:    .word brushes, brushes, last_cymbal, 0

section verse, PULSE1
    duty DUTY_50
    volume Volume::SOFT
    pitch Pitch::VIBRATO
    notes "E5:6 C5:2 D5 E5 | A5:8 F5:4 | G5:6 E5:2 F5 G5 | D5:12 |"
    notes "F5:6 D5:2 E5 F5 | E5:4 C5 A4 | C5:6 B4:2 A4 C5 | B4:8 r:4 |"
end_section

section reprise, PULSE1
    duty DUTY_25
    notes "E5:6 C5:2 D5 E5 | A5:8 C6:4 | C6:6 B5:2 A5 G5 | B5:8 G5:4 |"
    notes "A5:6 F5:2 E5 D5 | E5:4 A5 C5 | B4:6 E5:2 D5 B4 | A4:12 |"
end_section

section coda, PULSE1
    duty DUTY_50
    speed 26
    notes "A4:4 C5 F5 |"
    speed 23
    notes "B4:4 D5 G5 |"
    speed 20
    notes "A5:12 | t:2"
    volume Volume::BELL
    notes "A5:10 |"
end_tune

.macro harp root, mode
    transpose root
    .if .xmatch(mode, major)
        notes "C4:2 G4 C5 E5 C5 G4 |"
    .else
        notes "C4:2 G4 C5 Eb5 C5 G4 |"
    .endif
.endmacro

section harp_opening, PULSE2
    duty DUTY_50
    volume Volume::BELL
    harp ROOT_A, minor
    harp ROOT_F, major
    transpose 0
    notes "G3:2 C4 E4 G4 E4 C4 |"
    harp ROOT_G, major
    transpose 0
    notes "A3:2 D4 F4 A4 F4 D4 | A3 C4 E4 A4 E4 C4 |"
end_section

section harp_verse, PULSE2
    notes "A3:2 C4 F4 A4 F4 C4 | G#3 B3 E4 G#4 E4 D4 |"
end_section

section harp_reprise, PULSE2
    notes "G#3:2 B3 E4 G#4 E4 D4 | A3 C4 E4 C5 E4 C4 |"
end_section

section harp_coda, PULSE2
    harp ROOT_F, major
    harp ROOT_G, major
    harp ROOT_A, major
    notes "C5:1 E5 G5:10 |"
end_section

section bass_opening, TRIANGLE
    volume 0
    notes "A2:7 r:1 E3:4 | F2:7 r:1 A2:4 | C3:7 r:1 E2:4 | G2:7 r:1 B2:4 | D3:7 r:1 F2:4 | E2:7 r:1 A2:4 |"
end_section

section bass_verse, TRIANGLE
    notes "F2:7 r:1 D2:4 | E2:4 F#2 G#2 |"
end_section

section bass_reprise, TRIANGLE
    notes "E2:7 r:1 G#2:4 | A2:7 r:1 G2:4 |"
end_section

section bass_coda, TRIANGLE
    notes "F2:12 | G2 | A2 | t:8 r:4 |"
end_section

section brushes, NOISE
    .repeat 4
        drums "h...b...b..."
        drums "h...b.h.b.h."
    .endrepeat
end_section

section last_cymbal, NOISE
    drums "h...b...b..."
    drums "h...b.b.bbbb"
    drums "C..........."
    notes "r:12 |"
end_section
.endscope
