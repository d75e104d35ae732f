package org.lsfem.methods.elliptic.internal;

import static org.lsfem.methods.functional.Term.term;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.lsfem.core.Warnings;
import org.lsfem.core.formula.Tensor;
import org.lsfem.methods.elliptic.Elliptic;
import org.lsfem.methods.elliptic.EllipticMethod;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.element.Continuity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * FOSLS with l^2 a |curl(A^-1 flux)|^2 added, which makes the functional equivalent to the H1 norm
 * of all unknowns (Shin, section 1.1). It finds the solution only if the flux lies in H1.
 */
@AutoService(Method.class)
public final class FoslsCurl implements EllipticMethod {
  private static final Logger log = LoggerFactory.getLogger(FoslsCurl.class);

  @Override
  public String name() {
    return "fosls-curl";
  }

  @Override
  public String summary() {
    return "first-order system least squares with a curl term, in H1 x H1; needs a smooth flux";
  }

  @Override
  public Formulation formulate(Elliptic pde, Fields fields) {
    Unknown u = fields.scalar("u", "lagrange:1").fixedBy(pde.dirichlet());
    Unknown flux = fields.vector("flux", "lagrange:" + u.degree());
    flux.require(
        flux.space().continuity() == Continuity.FULL,
        "the curl term needs a nodal flux such as lagrange:1; the method fosls takes H(div) spaces");
    Tensor weight = pde.scale().times(fields.length() * fields.length());
    flux.fixedBy(pde.tangentialFlux());
    fields
        .definition()
        .openMesh()
        .reentrantCorner()
        .ifPresent(corner -> warn("the re-entrant corner at " + Arrays.toString(corner)));
    if (pde.interfaces().length > 0) {
      warn("a jump in the diffusion");
    }
    return Formulation.minimize(Fosls.terms(pde, fields, fields.cells(), flux, u))
        .plus(term("curl", pde.resistance().times(flux).curl(), fields.l2(weight)));
  }

  private static void warn(String place) {
    Warnings.warn(
        log,
        "fosls-curl converges to a wrong answer where the flux is not in H1, as at {}; use fosls, minus-one or fosll-star",
        place);
  }
}
