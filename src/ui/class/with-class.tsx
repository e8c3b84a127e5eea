import type { ComponentType, ReactNode } from 'react';
import type { ClassHost } from '../../app/class/host';
import type { ClassStudent } from '../../app/class/student';
import { useApp } from '../state/context';
import { useLoaded } from '../state/hooks';

/** Returns a component that renders `Panel` once the instructor's side of a class has loaded. */
export function withHost<P extends object>(
  Panel: ComponentType<P & { host: ClassHost }>,
): (props: P) => ReactNode {
  return function WithHost(props: P): ReactNode {
    const host = useLoaded(useApp().loadHost);
    return host && <Panel {...props} host={host} />;
  };
}

/** Returns a component that renders `Panel` once the student's side of a class has loaded. */
export function withStudent<P extends object>(
  Panel: ComponentType<P & { student: ClassStudent }>,
): (props: P) => ReactNode {
  return function WithStudent(props: P): ReactNode {
    const student = useLoaded(useApp().loadStudent);
    return student && <Panel {...props} student={student} />;
  };
}
