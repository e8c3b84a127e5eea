#version 300 es
precision highp float;

// Only the depth is wanted, which the GPU writes.
void main() {}
