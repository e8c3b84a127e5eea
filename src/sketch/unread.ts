import type { Library } from './reading';
import { NotUnderstood } from './syntax';
import { missing } from './values';

/** The host's functions that are not read. They are listed so that none is taken for code that a slide leaves out. */
export const UNREAD: Library = {
  functions: {
    [`smooth noSmooth textFont textStyle textLeading textMode frameRate loop pixelDensity describe orbitControl hint
    sphereDetail curveDetail bezierDetail noiseDetail cursor noCursor print println printArray setAttributes debugMode save
    saveFrame saveCanvas beginDraw endDraw shader resetShader imageMode textureMode textureWrap noTint`]: ({
      reading,
    }) => reading.remark('ignored'),
    [`image texture tint filter blend blendMode copy set loadPixels updatePixels model erase noErase clip noClip alert exit
    delay beginCamera endCamera beginRecord endRecord resizeCanvas noCanvas setCamera curveTightness shapeMode`]:
      ({ name }) => {
        throw new NotUnderstood(`“${name}” is not a call that is understood.`);
      },
    [`loadImage createImage loadShader createShader loadShape loadModel loadFont createFont loadStrings loadJSON loadTable
    loadSound createCapture createVideo createCamera createEasyCam createButton createDiv createP createInput createSelect get`]:
      ({ reading, name }) => {
        reading.remark('fault', `“${name}” is not a call that is understood.`);
        return missing('');
      },
  },
  methods: { inert: { '*': ({ reading }) => reading.remark('ignored') } },
  names: { 'console surface System document': () => ({ kind: 'inert' }) },
};
