/* OpenCASCADE's DRAW, whose program Debian 13 leaves out of occt-draw. Its library has all but
 * main. These are the C++ names of Draw_Main and Draw::Commands. */
typedef void initializer(void *interpreter);
int draw_main(int count, char **words,
              initializer *) __asm__("_Z9Draw_MainiPPcPFvR16Draw_InterpretorE");
initializer draw_commands __asm__("_ZN4Draw8CommandsER16Draw_Interpretor");

int main(int count, char **words) {
  return draw_main(count, words, draw_commands);
}
