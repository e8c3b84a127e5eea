#version 300 es
precision highp float;

// Only the depth is wanted, and that is written anyway.
void main() {}
