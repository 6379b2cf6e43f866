// A program that only a compiler can follow. It draws one frame, and then waits for input.
#include <GL/glut.h>

struct Paint {
    explicit Paint(float &level)
    {
        level /= 2;
        const GLfloat color[] = {level, level, level, 1};
        glMaterialfv(GL_FRONT, GL_DIFFUSE, color);
    }
};

// Only the cube's face towards the eye is lit: 0.04 + 0.25.
static void show()
{
    float level = 0.5F;
    const Paint paint(level);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glutSolidCube(1);
    glFlush();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutCreateWindow("cube");
    glutDisplayFunc(show);
    glutMainLoop();
}
