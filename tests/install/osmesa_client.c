/* Prints the renderer of whichever libOSMesa it is run on. */
#include <GL/osmesa.h>
#include <stdio.h>

int main(void) {
    GLubyte pixel[4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    if (!context || !OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1)) return 1;
    puts((const char *)glGetString(GL_RENDERER));
    OSMesaDestroyContext(context);
    return 0;
}
