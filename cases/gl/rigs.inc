// The rigs that the OpenGL cases share.
//
// Vertices lie on the stage, a box of 2 x 2 x 1 around (0, 0, -2.5), and lights hang in front of
// it. Numbers are untidy, channels differ, and sums stay inside (0, 1) over a little emission, so
// that NaN, a negative and an overbright result all differ from the right one.
//
// Many drivers compile a shader for each shape of the state: the enabled lights, their kinds and
// the switches. A case that has no need for a shape of its own uses start_lamp().

#define DEGREE (M_PI / 180)
#define STAGE_Z (-2.5)
#define FRONT_SIDE 1
#define BACK_SIDE (-1)

// ---- Colours

fragment material_color(face, property, low, high) {
    glMaterialfv(face, property,
                 {random(low, high), random(low, high), random(low, high), random(0.1, 0.9)});
}

fragment light_color(light, property, low, high) {
    glLightfv(light, property,
              {random(low, high), random(low, high), random(low, high), random(0.1, 0.9)});
}

fragment scene_color(low, high) {
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT,
                   {random(low, high), random(low, high), random(low, high), random(0.1, 0.9)});
}

fragment current_color() {
    glColor4f(random(0.1, 0.6), random(0.1, 0.6), random(0.1, 0.6), random(0.1, 0.9));
}

fragment shininess(value) { glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, value); }

// A whole material.
fragment dress(face) {
    material_color(face, GL_EMISSION, 0.02, 0.1);
    material_color(face, GL_AMBIENT, 0.2, 0.5);
    material_color(face, GL_DIFFUSE, 0.3, 0.7);
    material_color(face, GL_SPECULAR, 0.3, 0.6);
    glMaterialf(face, GL_SHININESS, random(1.5, 12));
}

// Enables a light and gives it three colours. The shares of all lights should add up to 1.
fragment paint(light, share) {
    glEnable(light);
    light_color(light, GL_AMBIENT, 0.08 * share, 0.25 * share);
    light_color(light, GL_DIFFUSE, 0.3 * share, 0.65 * share);
    light_color(light, GL_SPECULAR, 0.25 * share, 0.5 * share);
}

// Lighting with every term in play, but no light yet.
fragment start() {
    glEnable(GL_LIGHTING);
    scene_color(0.1, 0.3);
    dress(GL_FRONT_AND_BACK);
}

// Light 0 shows through one material property alone, brightly, so that small errors are large.
fragment start_only(property) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, {0, 0, 0, 1});
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, {0, 0, 0, 0.7});
    material_color(GL_FRONT_AND_BACK, GL_EMISSION, 0.02, 0.06);
    material_color(GL_FRONT_AND_BACK, property, 0.8, 0.95);
    light_color(GL_LIGHT0, property, 0.8, 0.95);
    shininess(random(1.5, 12));
}

// After start_only(): shows a tiny factor. Section 2.1.1 promises no colour above 2^10.
fragment brightest_over_black(property) {
    light_color(GL_LIGHT0, property, 800, 1000);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, {0, 0, 0, 1});
}

// ---- Lights

fragment attenuation(light, k0, k1, k2) {
    glLightf(light, GL_CONSTANT_ATTENUATION, k0);
    glLightf(light, GL_LINEAR_ATTENUATION, k1);
    glLightf(light, GL_QUADRATIC_ATTENUATION, k2);
}

fragment fade(light) {
    attenuation(light, random(0.8, 1.2), random(0.02, 0.15), random(0.005, 0.04));
}

// A positional light at p, given with this w.
fragment place(light, p, w) { glLightfv(light, GL_POSITION, {p[0] * w, p[1] * w, p[2] * w, w}); }

fragment hang(light, w) {
    place(light, {random(-1.2, 1.2), random(-1.2, 1.2), random(-0.3, 1)}, w);
}

fragment cone(light, direction, cutoff, exponent) {
    double size = random(0.3, 3);
    glLightfv(light, GL_SPOT_DIRECTION,
              {direction[0] * size, direction[1] * size, direction[2] * size});
    glLightf(light, GL_SPOT_CUTOFF, cutoff);
    glLightf(light, GL_SPOT_EXPONENT, exponent);
}

// A cone that covers most of the stage.
fragment aim(light) {
    cone(light, {random(-0.2, 0.2), random(-0.2, 0.2), -1}, random(40, 80), random(0.5, 4));
}

fragment sun(light) {
    double size = random(0.3, 3);
    glLightfv(light, GL_POSITION, {random(-0.7, 0.7) * size, random(-0.7, 0.7) * size, size, 0});
}

fragment bulb(light) { hang(light, 1); fade(light); }

// The usual light: positional and attenuated, with a cone.
fragment lamp(light) { paint(light, 1); bulb(light); aim(light); }

fragment start_lamp() { start(); lamp(GL_LIGHT0); }

// An axis: each kind of light that drivers have separate code for.
fragment each_kind(light, w) {
    choose {
        sun: { sun(light); }
        point: { hang(light, w); }
        fading: { hang(light, w); fade(light); }
        spot: { hang(light, w); aim(light); }
        fading_spot: { hang(light, w); fade(light); aim(light); }
        sun_spot: { sun(light); fade(light); aim(light); }
    }
}

// An axis: the two kinds of light that most cases are worth repeating with.
fragment sun_or_lamp(light) {
    choose { sun: { sun(light); } lamp: { bulb(light); aim(light); } }
}

// Eight lights of mixed kinds, not yet enabled.
fragment hang_eight() {
    for (int i = 0; i < 8; i++) {
        if (i % 3 == 1) sun(GL_LIGHT0 + i); else hang(GL_LIGHT0 + i, 1);
        if (i == 2 || i == 5 || i == 6) fade(GL_LIGHT0 + i);
        if (i == 3 || i == 5) aim(GL_LIGHT0 + i);
    }
}

// ---- Switches

fragment local_viewer() { glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE); }
fragment two_sides() { glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1); }
fragment separate_specular() {
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}
fragment unclamped() { glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE); }
fragment track(face, mode) { glColorMaterial(face, mode); glEnable(GL_COLOR_MATERIAL); }

// ---- Model-view matrices. Each turns or stretches the stage about its centre.

fragment pose(x, y, z) {
    glTranslatef(random(-0.2, 0.2), random(-0.2, 0.2), STAGE_Z);
    glRotatef(random(10, 35), random(-1, 1), random(-1, 1), random(0.2, 1));
    if (x != 1 || y != 1 || z != 1) glScalef(x, y, z);
    glTranslatef(0, 0, -STAGE_Z);
}

fragment pose_rigid() { pose(1, 1, 1); }
fragment pose_uniform() { double size = random(1.1, 1.6); pose(size, size, size); }
fragment pose_stretched() { pose(random(0.7, 0.9), random(1.4, 1.7), random(1.05, 1.3)); }
fragment pose_mirrored() { pose(-random(0.7, 0.9), random(1.4, 1.7), random(1.05, 1.3)); }

fragment pose_sheared() {
    glTranslatef(0, 0, STAGE_Z);
    glMultMatrixf({random(0.9, 1.3), random(-0.3, 0.3), random(-0.3, 0.3), 0,
                   random(-0.3, 0.3), random(0.9, 1.3), random(-0.3, 0.3), 0,
                   random(-0.3, 0.3), random(-0.3, 0.3), random(0.9, 1.3), 0,
                   random(-0.2, 0.2), random(-0.2, 0.2), random(-0.2, 0.2), 1});
    glTranslatef(0, 0, -STAGE_Z);
}

// ---- Directions

// A unit vector up to `spread` degrees from the z axis, on the given side.
fragment direction(out, side, spread) {
    double tilt = random(3, spread) * DEGREE;
    double turn = random(0, 2 * M_PI);
    out[0] = sin(tilt) * cos(turn);
    out[1] = sin(tilt) * sin(turn);
    out[2] = cos(tilt) * side;
}

// A unit vector whose dot product with the unit vector `axis` is `cosine`.
fragment at_cosine(out, axis, cosine) {
    double flat = sqrt(axis[0] * axis[0] + axis[1] * axis[1]);
    double turn = random(0, 2 * M_PI);
    double u = sqrt(1 - cosine * cosine) * cos(turn) / flat;
    double v = sqrt(1 - cosine * cosine) * sin(turn) / flat;
    out[0] = cosine * axis[0] - u * axis[1] - v * axis[2] * axis[0];
    out[1] = cosine * axis[1] + u * axis[0] - v * axis[2] * axis[1];
    out[2] = cosine * axis[2] + v * flat * flat;
}

// The halfway vector between the unit vector l and an infinite viewer.
fragment halfway_of(out, l) {
    double size = sqrt(2 + 2 * l[2]);
    out[0] = l[0] / size;
    out[1] = l[1] / size;
    out[2] = (l[2] + 1) / size;
}

// ---- Drawing

fragment point(p, n) {
    glBegin(GL_POINTS);
    glNormal3f(n[0], n[1], n[2]);
    glVertex3f(p[0], p[1], p[2]);
    glEnd();
}

fragment point_facing(n) { point({random(-1, 1), random(-1, 1), random(-3, -2)}, n); }

// A point at this distance from `origin` along the unit vector `ray`, facing back along it.
fragment point_along(origin, ray, distance) {
    point({origin[0] + ray[0] * distance, origin[1] + ray[1] * distance,
           origin[2] + ray[2] * distance},
          {-ray[0], -ray[1], -ray[2]});
}

// Points all over the stage, one to a draw, with normals of this length.
fragment scatter(count, spread, size) {
    double n[3] = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        direction(n, FRONT_SIDE, spread);
        point_facing({n[0] * size, n[1] * size, n[2] * size});
    }
}

fragment points(count) { scatter(count, 55, 1); }

// Always the same point, so that nothing but the state under test changes between two draws.
fragment same_point() { point({0.31, -0.23, -2.4}, {0.28, 0.19, 0.941}); }

fragment some_normal(side) {
    double n[3] = {0, 0, 0};
    direction(n, side, 55);
    glNormal3f(n[0], n[1], n[2]);
}

fragment some_vertex() { glVertex3f(random(-1, 1), random(-1, 1), random(-3, -2)); }

// Corner i of a convex polygon that shows the given side.
fragment corner(i, count, side) {
    double angle = side * 2 * M_PI * (i + random(0.1, 0.3)) / count;
    glVertex3f(0.8 * cos(angle), 0.8 * sin(angle), STAGE_Z + random(-0.15, 0.15));
}

// A triangle that shows one side, with normals towards the other or the same.
fragment triangle(side, normal_side) {
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) { some_normal(normal_side); corner(i, 3, side); }
    glEnd();
}

fragment both_sides() { triangle(FRONT_SIDE, FRONT_SIDE); triangle(BACK_SIDE, BACK_SIDE); }

// One primitive, or a few, of any type. All of its polygons show the given side.
fragment primitive(mode, side) {
    glBegin(mode);
    if (mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP) {
        for (int i = 0; i < 6; i++) {
            some_normal(side);
            glVertex3f((i / 2 - 1) * 0.8 + random(-0.1, 0.1),
                       (i % 2 == 0 ? side : -side) * random(0.5, 0.8), STAGE_Z);
        }
    } else {
        int corners = mode == GL_TRIANGLES ? 3 : mode == GL_QUADS || mode == GL_LINES ? 4 : 5;
        int count = mode == GL_TRIANGLES || mode == GL_QUADS ? 2 * corners : corners;
        for (int i = 0; i < count; i++) { some_normal(side); corner(i % corners, corners, side); }
    }
    glEnd();
}

// Fills arrays with `count` vertices: positions and colours of 4 numbers, normals of 3. They make
// triangles that show front and back in turn.
fragment fill(positions, normals, colors, count, w) {
    double n[3] = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        int side = i / 3 % 2 == 0 ? FRONT_SIDE : BACK_SIDE;
        double angle = side * 2 * M_PI * (i % 3 + random(0.1, 0.3)) / 3;
        positions[4 * i] = 0.8 * cos(angle) * w;
        positions[4 * i + 1] = 0.8 * sin(angle) * w;
        positions[4 * i + 2] = (STAGE_Z + random(-0.15, 0.15)) * w;
        positions[4 * i + 3] = w;
        direction(n, side, 55);
        for (int k = 0; k < 3; k++) normals[3 * i + k] = n[k];
        for (int k = 0; k < 4; k++) colors[4 * i + k] = random(0.1, 0.6);
    }
}

fragment raster_points(count) {
    for (int i = 0; i < count; i++) {
        some_normal(FRONT_SIDE);
        glRasterPos3f(random(-1, 1), random(-1, 1), random(-3, -2));
    }
}
