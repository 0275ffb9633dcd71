; First Light: the title theme, in D major. Four bars of fanfare, then a loop of 24.

.segment "MUSIC"
.scope FirstLight
SPEED = 36
time_signature 16

pulse1:   .word lead_intro, 0
pulse2:   .word chords_intro, 0
triangle: .word bass_intro, 0
noise:    .word drums_intro, 0

lead_loop:   .word lead_call, lead_answer, lead_call, lead_climb, lead_bridge, 0
chords_loop: .word chords_call, chords_answer, chords_call, chords_climb, chords_bridge, 0
bass_loop:   .word bass_call, bass_answer, bass_call, bass_climb, bass_bridge, 0
drums_loop:  .word drums_open, drums_fill, drums_open, drums_fill, drums_half, drums_fill, 0

section lead_intro, PULSE1
    duty DUTY_25
    volume Volume::LEAD
    pitch Pitch::VIBRATO
    notes "D4:3 A4 D5:10 | F4:3 Bb4 F5:10 | G4:3 C5 G5:6 E5:2 G5 | A5:12 r:4 |"
end_intro lead_loop

section lead_call, PULSE1
    duty DUTY_25
    volume Volume::LEAD
    notes "A4:2 D5 F#5:3 E5:1 D5:2 A5:6 | G5:2 F#5 E5:6 C#5:2 A4:4 |"
    notes "B4:2 D5 F#5:3 E5:1 D5:2 B5:6 | A5:2 G5 F#5:4 G5:2 D5:6 |"
end_section

section lead_answer, PULSE1
    notes "F#5:3 G5 A5:2 D6:4 A5 | C#6:3 B5 A5:2 E5:8 | G5:3 F#5 E5:2 D5:4 B4 | E5:12 r:4 |"
end_section

section lead_climb, PULSE1
    notes "F5:3 G5 A5:2 Bb5:4 F5 | G5:3 A5 Bb5:2 C6:4 E6 | D6:16 | t:8 r |"
end_section

section lead_bridge, PULSE1
    duty DUTY_50
    volume Volume::SOFT
    notes "B4:6 D5:2 G5:6 F#5:2 | E5:6 C#5:2 A4:4 E5 | C#5:6 E5:2 A5:6 G5:2 | F#5:6 D5:2 B4:4 F#5 |"
    notes "G5:6 F#5:2 E5:4 G5 | A5:6 G5:2 F#5:4 A5 | B5:6 A5:2 G5:4 B5 | D6:8 C#6:4 A5 |"
end_section

.macro ripple root, mode
    transpose root
    .if .xmatch(mode, major)
        notes "C4:1 G4 C5 E4 G4 C5 E5 C5 C4 G4 C5 E4 G4 C5 G4 E4 |"
    .else
        notes "C4:1 G4 C5 Eb4 G4 C5 Eb5 C5 C4 G4 C5 Eb4 G4 C5 G4 Eb4 |"
    .endif
.endmacro

section chords_intro, PULSE2
    duty DUTY_12
    volume Volume::PLUCK
    ripple ROOT_D, major
    ripple ROOT_B_FLAT, major
    ripple ROOT_C, major
    ripple ROOT_A, major
end_intro chords_loop

section chords_call, PULSE2
    duty DUTY_12
    ripple ROOT_D, major
    ripple ROOT_A, major
    ripple ROOT_B, minor
    ripple ROOT_G, major
end_section

section chords_answer, PULSE2
    ripple ROOT_D, major
    ripple ROOT_A, major
    ripple ROOT_G, major
    ripple ROOT_A, major
end_section

section chords_climb, PULSE2
    ripple ROOT_B_FLAT, major
    ripple ROOT_C, major
    ripple ROOT_D, major
    notes "G5:1 E5 C5 G4 E5 C5 G4 E4 C5 G4 E4 C4 G4 E4 C4 G3 |"
end_section

section chords_bridge, PULSE2
    duty DUTY_25
    ripple ROOT_G, major
    ripple ROOT_A, major
    ripple ROOT_F_SHARP, minor
    ripple ROOT_B, minor
    ripple ROOT_E, minor
    ripple ROOT_F_SHARP, minor
    ripple ROOT_G, major
    ripple ROOT_A, major
end_section

section bass_intro, TRIANGLE
    volume 0
    notes "D2:16 | Bb1 | C2 | A1:8 r:2 A2 B2 C#3 |"
end_intro bass_loop

section bass_call, TRIANGLE
    volume 11
    notes "D3:3 D3 A2:2 D3 D3 A2 D3 | C#3:3 C#3 A2:2 C#3 C#3 A2 C#3 |"
    notes "B2:3 B2 F#2:2 B2 B2 F#2 A2 | G2:3 G2 D3:2 G2 G2 B2 C#3 |"
end_section

section bass_answer, TRIANGLE
    notes "D3:3 D3 A2:2 D3 D3 C#3 B2 | A2:3 A2 E3:2 A2 A2 E2 F#2 |"
    notes "G2:3 G2 D3:2 G2 G2 D3 G2 | A2:3 A2 E3:2 A3 A2 B2 C#3 |"
end_section

section bass_climb, TRIANGLE
    notes "Bb2:3 Bb2 F3:2 Bb2 Bb2 F3 Bb2 | C3:3 C3 G3:2 C3 C3 G3 C3 |"
    notes "D3:3 D3 A3:2 D3 D3 A2 D3 | D3:3 D3 A2:2 D3 C3 B2 A2 |"
end_section

section bass_bridge, TRIANGLE
    volume 0
    notes "G2:10 D3:2 G3:4 | A2:10 E3:2 G2:4 | F#2:10 C#3:2 F#3:4 | B2:10 A2:2 F#2:4 |"
    volume 11
    notes "E2:2 E2 E3 E2 E2 E3 E2 E3 | F#2 F#2 F#3 F#2 F#2 F#3 F#2 F#3 |"
    notes "G2 G2 G3 G2 G2 G3 G2 G3 | A2 A2 A3 A2 A3 G3 F#3 E3 |"
end_section

section drums_intro, NOISE
    drums "C..............."
    drums "C..............."
    drums "C.......h.h.h.h."
    drums "K.h.K.h.S.S.SSSS"
end_intro drums_loop

section drums_open, NOISE
    drums "C...S.h.K.K.S.h."
    .repeat 3
        drums "K.hKS.h.K.K.S.o."
    .endrepeat
end_section

section drums_fill, NOISE
    .repeat 3
        drums "K.hKS.h.K.K.S.o."
    .endrepeat
    drums "K.hKS.h.S.SSK.SS"
end_section

section drums_half, NOISE
    drums "C.......S...h.h."
    .repeat 3
        drums "K.h.h.hhS.h.h.o."
    .endrepeat
end_section
.endscope
