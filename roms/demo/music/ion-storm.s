; Ion Storm: the battle theme, in E minor. A loop of 32 bars, whose last eight are a minor third higher.

.segment "MUSIC"
.scope IonStorm
SPEED = 43
time_signature 16

pulse1:   .word lead_home, lead_riff, lead_bridge, lead_lifted, 0
pulse2:   .word stabs, harmony, bridge_echo, harmony, 0
triangle: .word bass_riff, bass_riff, bass_bridge, bass_riff, 0
noise:    .word beat, 0

.macro riff
    duty DUTY_25
    volume Volume::LEAD
    pitch Pitch::VIBRATO
    notes "E5:3 E5 B4:2 E5 F#5 G5 F#5 | E5:3 B4 G4:2 B4:6 r:2 |"
    notes "E5:3 E5 C5:2 E5 F#5 G5 A5 | F#5:3 D5 A4:2 D5:4 F#5 |"
    notes "G5:3 G5 E5:2 G5 A5 B5 A5 | G5:3 E5 B4:2 E5:6 r:2 |"
    notes "C6:3 B5 A5:2 G5:3 A5 G5:2 | F#5:6 D#5:2 B4:4"
    sweep %10010100         ; a dive, by a sixteenth of the period every frame
    notes "B5:3 r:1 |"
.endmacro

section lead_home, PULSE1
    transpose_all 0
    riff
end_section

section lead_riff, PULSE1
    riff
end_section

section lead_lifted, PULSE1
    transpose_all 3
    riff
end_section

.macro bridge_opening
    notes "A5:8 C6:4 B5:2 A5 G5:6 E5:2 B5:8 G5:4 E5:2 G5 C6:4 E6 D6:6 B5:2 G5:8"
    notes "A5:4 C6 E6 D6:2 C6 B5:6 G5:2 E5:8 F5:3 A5 C6:2 F6:4 E6 D#6:8 B5:4"
.endmacro

section lead_bridge, PULSE1
    duty DUTY_50
    bridge_opening
    notes "F#5:4 |"
end_section

section bridge_echo, PULSE2
    duty DUTY_50
    volume Volume::ECHO
    notes "r:3"
    bridge_opening
    notes "r:1 |"
end_section

section stabs, PULSE2
    duty DUTY_12
    volume Volume::PLUCK
    pitch Pitch::FLAT
    .repeat 2, half
        .repeat 2
            notes "E4:1 G4 B4 E4 G4 B4 E4 G4 E4 G4 B4 E4 G4 B4 G4 E4 |"
        .endrepeat
        notes "E4:1 G4 C5 E4 G4 C5 E4 G4 E4 G4 C5 E4 G4 C5 G4 E4 |"
        .if half = 0
            notes "D4:1 F#4 A4 D4 F#4 A4 D4 F#4 D4 F#4 A4 D4 F#4 A4 F#4 D4 |"
        .else
            notes "D#4:1 F#4 B4 D#4 F#4 B4 D#4 F#4 D#4 F#4 B4 D#4 F#4 B4 F#4 D#4 |"
        .endif
    .endrepeat
end_section

section harmony, PULSE2
    duty DUTY_25
    volume Volume::BELL
    pitch Pitch::DETUNE
    notes "B4:3 B4 G4:2 B4 D5 E5 D5 | B4:3 G4 E4:2 G4:6 r:2 |"
    notes "C5:3 C5 G4:2 C5 D5 E5 E5 | D5:3 A4 F#4:2 A4:4 D5 |"
    notes "E5:3 E5 B4:2 E5 F#5 G5 F#5 | E5:3 B4 G4:2 B4:6 r:2 |"
    notes "E5:3 G5 E5:2 E5:3 C5 E5:2 | D#5:6 B4:2 F#4:4 r |"
end_section

.macro gallop root
    transpose root
    notes "C2:2 C3:1 C2 C2:2 C3 C2:2 C3:1 C2 G2:2 C3 |"
.endmacro

.macro gallop_high root
    transpose root
    notes "C3:2 C4:1 C3 C3:2 C4 C3:2 C4:1 C3 G3:2 C3 |"
.endmacro

section bass_riff, TRIANGLE
    volume 6
    gallop ROOT_E
    gallop ROOT_E
    gallop ROOT_C
    gallop ROOT_D
    gallop ROOT_E
    gallop ROOT_E
    gallop ROOT_C
    gallop ROOT_B
end_section

section bass_bridge, TRIANGLE
    volume 9
    gallop_high ROOT_A
    gallop ROOT_E
    gallop_high ROOT_C
    gallop_high ROOT_G
    gallop_high ROOT_A
    gallop ROOT_E
    gallop_high ROOT_F
    gallop_high ROOT_B
end_section

section beat, NOISE
    drums "C...S.hhK.K.S.h."
    .repeat 3
        drums "K.hhS.hKh.K.S.o."
        drums "K.hhS.hhK.K.S.hh"
    .endrepeat
    drums "K.hhS.hKS.SSKSSS"
end_section
.endscope
