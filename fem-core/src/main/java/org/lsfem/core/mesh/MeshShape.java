package org.lsfem.core.mesh;

import org.lsfem.core.plugin.Plugin;
import org.lsfem.core.plugin.Settings;

/** A family of meshes made from a few options. */
public interface MeshShape extends Plugin {
  /** The dimension of its meshes: 2 or 3. */
  int dimension();

  /** How many cells {@link #build} would make, found without making them. */
  double cellCount(Settings options, int refinements);

  /** The mesh with its cell size halved so many times, and its coarser meshes. */
  Mesh build(Settings options, int refinements);
}
