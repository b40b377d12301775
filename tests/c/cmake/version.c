// The header's version is the library's, in both of its forms.
#include <cgcd.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  char parts[32];
  snprintf(parts, sizeof parts, "%d.%d.%d", CGCD_VERSION_MAJOR, CGCD_VERSION_MINOR, CGCD_VERSION_PATCH);
  return strcmp(cgcd_version(), CGCD_VERSION) != 0 || strcmp(parts, CGCD_VERSION) != 0;
}
