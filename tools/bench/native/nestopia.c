/* Times Debian's libretro core of Nestopia, with picture and sound on.
   Usage: nestopia CORE ROM ntsc|pal UNTIMED_FRAMES < one byte of buttons a frame. Prints seconds. */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { GET_SYSTEM_DIRECTORY = 9, SET_PIXEL_FORMAT = 10, GET_VARIABLE = 15, JOYPAD = 1 };
struct variable { const char *key, *value; };
struct game { const char *path; const void *data; size_t size; const char *meta; };

static const char *region;
static int buttons;

static bool environment(unsigned command, void *data) {
  if (command == GET_SYSTEM_DIRECTORY) return *(const char **)data = ".";
  if (command != GET_VARIABLE) return command == SET_PIXEL_FORMAT;
  struct variable *variable = data;
  return variable->value = strcmp(variable->key, "nestopia_favored_system") == 0 ? region : NULL;
}

static int16_t input(unsigned port, unsigned device, unsigned index, unsigned id) {
  static const int masks[] = {0x02, 0, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x01};
  return port == 0 && device == JOYPAD && id < 9 && (buttons & masks[id]);
}

static void video(const void *pixels, unsigned width, unsigned height, size_t pitch) {}
static size_t audio(const int16_t *samples, size_t frames) { return frames; }
static void poll_input(void) {}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

#define CORE(name) ((bool (*)())dlsym(core, "retro_" name))

int main(int count, char **arguments) {
  static char rom[1 << 22];
  void *core = dlopen(arguments[1], RTLD_NOW);
  FILE *file = fopen(arguments[2], "rb");
  if (!core || !file) return 1;
  region = arguments[3];
  struct game game = {arguments[2], rom, fread(rom, 1, sizeof rom, file), NULL};
  CORE("set_environment")(environment);
  CORE("set_video_refresh")(video);
  CORE("set_audio_sample_batch")(audio);
  CORE("set_input_poll")(poll_input);
  CORE("set_input_state")(input);
  CORE("init")();
  if (!CORE("load_game")(&game)) return 1;
  CORE("set_controller_port_device")(0, JOYPAD);
  bool (*run)() = CORE("run");
  double start = 0;
  for (int frame = 0, untimed = atoi(arguments[4]); (buttons = getchar()) != EOF; frame++) {
    if (frame == untimed) start = seconds();
    run();
  }
  printf("%f\n", seconds() - start);
}
