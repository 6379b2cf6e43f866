// The rigs that the Direct3D cases share.
//
// The eye looks along +z. Vertices lie in a box of 2 x 2 x 1 around (0, 0, 2.5), and lights hang
// between it and the eye. Numbers are untidy, channels differ, and sums stay inside (0, 1) over a
// little emission.
//
// An implementation compiles a shader for each shape: the number of lights of each type, the
// switches, the material sources and the vertex format. Most cases keep to the shapes of start().

#define DEGREE (M_PI / 180)
#define PLAIN (D3DFVF_XYZ | D3DFVF_NORMAL)
#define DRAWN 0
#define PROCESSED 1
#define BUFFERED 2

fragment dress(power) {
    SetMaterial({.Diffuse = {random(0.3, 0.6), random(0.3, 0.6), random(0.3, 0.6), random(0.1, 0.9)},
                 .Ambient = {random(0.2, 0.6), random(0.2, 0.6), random(0.2, 0.6), random(0.1, 0.9)},
                 .Specular = {random(0.2, 0.4), random(0.2, 0.4), random(0.2, 0.4), random(0.1, 0.9)},
                 .Emissive = {random(0.02, 0.1), random(0.02, 0.1), random(0.02, 0.1), random(0.1, 0.9)},
                 .Power = power});
}

fragment start(power) {
    SetRenderState(D3DRS_SPECULARENABLE, TRUE);
    SetRenderState(D3DRS_AMBIENT, 0x80182430);
    dress(power);
}

// A light with every member set, whether its type reads it or not. Change it, then call shine().
fragment design(light, type, brightness) {
    light.Type = type;
    for (int c = 0; c < 4; c++) {
        light.Diffuse[c] = brightness * random(0.5, 0.9);
        light.Specular[c] = brightness * random(0.5, 0.9);
        light.Ambient[c] = brightness * random(0.05, 0.2);
    }
    for (int i = 0; i < 2; i++) {
        light.Position[i] = random(-0.7, 0.7);
        light.Direction[i] = random(-0.3, 0.3);
    }
    light.Position[2] = random(0.2, 0.7);
    light.Direction[2] = random(0.8, 1.7);
    light.Range = 50;
    light.Falloff = random(0.6, 2.5);
    light.Attenuation0 = random(0.7, 1);
    light.Attenuation1 = random(0.03, 0.15);
    light.Attenuation2 = random(0.02, 0.08);
    light.Theta = random(0.3, 0.7);
    light.Phi = random(1.5, 2.2);
}

fragment shine(index, light) {
    SetLight(index, &light);
    LightEnable(index, TRUE);
}

fragment lamp(index, type, brightness) {
    D3DLIGHT9 light = {0};
    design(light, type, brightness);
    shine(index, light);
}

// A turn about y and then x, a scale along each axis before it, and a shift after it.
fragment place(state, yaw, pitch, sx, sy, sz, x, y, z) {
    double a = cos(yaw), b = sin(yaw), c = cos(pitch), d = sin(pitch);
    SetTransform(state, {sx * a, sx * b * d, -sx * b * c, 0,
                         0, sy * c, sy * d, 0,
                         sz * b, -sz * a * d, sz * a * c, 0,
                         x, y, z, 1});
}

fragment jiggle(state) {
    place(state, random(-0.4, 0.4), random(-0.4, 0.4), 1, 1, 1, random(-0.3, 0.3),
          random(-0.3, 0.3), random(0, 0.4));
}

// `members` holds `size` numbers for each vertex.
fragment submit(way, format, members, count, size) {
    SetFVF(format);
    if (way == DRAWN) {
        DrawPrimitiveUP(D3DPT_POINTLIST, count, members, 4 * size);
    } else {
        SetStreamSource(0, members, 0, 4 * size);
        if (way == PROCESSED) {
            ProcessVertices(0, 0, count, 0, 0, 0);
        } else {
            DrawPrimitive(D3DPT_POINTLIST, 0, count);
        }
    }
}

fragment vertex(way, x, y, z, nx, ny, nz) {
    double members[6] = {x, y, z, nx, ny, nz};
    submit(way, PLAIN, members, 1, 6);
}

// The vertex of the worked examples: straight ahead at distance 1, facing the eye.
fragment ahead() { vertex(DRAWN, 0, 0, 1, 0, 0, -1); }

// Eight vertices in the box, with normals of this length up to `tilt` degrees from -z.
fragment scatter_as(way, format, tilt, length) {
    double members[64];
    int at = 0;
    for (int i = 0; i < 8; i++) {
        double lean = random(0, tilt) * DEGREE, turn = random(0, 2 * M_PI);
        members[at++] = (float)random(-1, 1);
        members[at++] = (float)random(-1, 1);
        members[at++] = (float)random(2, 3);
        if (format & D3DFVF_NORMAL) {
            members[at++] = (float)(length * sin(lean) * cos(turn));
            members[at++] = (float)(length * sin(lean) * sin(turn));
            members[at++] = (float)(-length * cos(lean));
        }
        if (format & D3DFVF_DIFFUSE) {
            members[at++] = 0x40201810 + ((int)random(0, 0x3fffffff) & 0x3f7f7f7f);
        }
        if (format & D3DFVF_SPECULAR) {
            members[at++] = 0x10081018 + ((int)random(0, 0x3fffffff) & 0x3f3f3f3f);
        }
    }
    submit(way, format, members, 8, at / 8);
}

fragment scatter(way) { scatter_as(way, PLAIN, 50, 1); }

// Both of an implementation's paths.
fragment scatter_each_way() { scatter(sweep(drawn: DRAWN, processed: PROCESSED)); }

// Each writes one member of a vertex, from members[at] on.
fragment put_position(members, at) {
    members[at] = (float)random(-1, 1);
    members[at + 1] = (float)random(-1, 1);
    members[at + 2] = (float)random(2, 3);
}

fragment put_normal(members, at) {
    double lean = random(5, 50) * DEGREE, turn = random(0, 2 * M_PI);
    members[at] = (float)(0.99 * sin(lean) * cos(turn));
    members[at + 1] = (float)(0.99 * sin(lean) * sin(turn));
    members[at + 2] = (float)(-0.99 * cos(lean));
}

fragment put_color(members, at) {
    members[at] = 0x40201810 + ((int)random(0, 0x3fffffff) & 0x3f7f7f7f);
}

// Six PLAIN vertices around the line of sight. Any three of them make a good triangle.
fragment put_ring(members, at) {
    for (int i = 0; i < 6; i++) {
        members[at + 6 * i] = (float)cos(i * M_PI / 3);
        members[at + 6 * i + 1] = (float)sin(i * M_PI / 3);
        members[at + 6 * i + 2] = 2.25 + 0.25 * (i % 3);
        put_normal(members, at + 6 * i + 3);
    }
}
