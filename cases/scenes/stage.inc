// The light and the camera that the scenes share.
include "../gl/rigs.inc"

// Meshes have unit normals. Normalising them lets the scenes serve per-pixel shaders too, which
// must make an interpolated normal whole again.
fragment start_scene() {
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, {0.02, 0.03, 0.04, 1});
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, {0.71, 0.43, 0.22, 0.8});
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, {0.29, 0.47, 0.61, 1});
    shininess(17.5);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, {0.88, 0.93, 0.97, 1});
    place(GL_LIGHT0, {-1.4, 1.7, 0.8}, 1);
    attenuation(GL_LIGHT0, 0.95, 0.04, 0.01);
}

fragment look_down(angle) {
    glTranslatef(0, 0, STAGE_Z);
    glRotatef(-angle, 1, 0.15, 0);
}
