import type { Library } from './reading';
import { NotUnderstood } from './syntax';
import { missing } from './values';

/** The host's functions that are not read. They are listed so that none is taken for code that a slide leaves out. */
export const UNREAD: Library = {
  functions: {
    [`smooth noSmooth loadFont createFont textFont textStyle textLeading textMode frameRate loop pixelDensity describe orbitControl
    sphereDetail curveDetail bezierDetail noiseDetail cursor noCursor print println printArray setAttributes debugMode save
    saveFrame saveCanvas beginDraw endDraw`]: ({ reading }) => reading.remark('ignored'),
    [`blend blendMode copy set loadPixels updatePixels erase noErase clip noClip alert exit
    delay beginCamera endCamera beginRecord endRecord resizeCanvas noCanvas setCamera curveTightness shapeMode`]:
      ({ name }) => {
        throw new NotUnderstood(`“${name}” is not a call that is understood.`);
      },
    [`createImage loadStrings loadJSON loadTable
    loadSound createCamera createEasyCam createButton createDiv createP createInput createSelect get`]: ({
      reading,
      name,
    }) => {
      reading.remark('fault', `“${name}” is not a call that is understood.`);
      return missing('');
    },
  },
  methods: { inert: { '*': ({ reading }) => reading.remark('ignored') } },
  names: { 'console surface System document': () => ({ kind: 'inert' }) },
};
