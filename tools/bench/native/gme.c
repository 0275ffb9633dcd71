/* Renders an NSF with Debian's libgme at its defaults, as 48 kHz 16-bit samples.
   Usage: gme NSF TRACK SECONDS OUT. Only one of its two equal channels is written, as Cartune writes one. */
#include <stdio.h>
#include <stdlib.h>

const char *gme_open_file(const char *path, void **player, int rate);
void gme_ignore_silence(void *player, int ignore);
const char *gme_start_track(void *player, int index);
const char *gme_play(void *player, int count, short *samples);

enum { RATE = 48000 };

int main(int count, char **arguments) {
  static short samples[RATE * 2];
  void *player;
  FILE *out = fopen(arguments[4], "wb");
  if (!out || gme_open_file(arguments[1], &player, RATE)) return 1;
  gme_ignore_silence(player, 1);
  if (gme_start_track(player, atoi(arguments[2]) - 1)) return 1;
  for (int second = atoi(arguments[3]); second > 0; second--) {
    if (gme_play(player, RATE * 2, samples)) return 1;
    for (int frame = 0; frame < RATE; frame++) samples[frame] = samples[frame * 2];
    fwrite(samples, sizeof *samples, RATE, out);
  }
  return fclose(out);
}
