// usage: tinyobj_parse FILE
// Parses an OBJ file with tinyobjloader, and prints its count of triangles.
#include <cstdio>
#include <tiny_obj_loader.h>

int main(int argc, char **argv) {
    tinyobj::ObjReader reader;
    if (argc != 2 || !reader.ParseFromFile(argv[1])) return 1;
    size_t triangles = 0;
    for (const tinyobj::shape_t &shape : reader.GetShapes())
        triangles += shape.mesh.num_face_vertices.size();
    std::printf("%zu\n", triangles);
}
