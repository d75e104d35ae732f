package org.lsfem.methods.divcurl.internal;

import static org.lsfem.methods.functional.Term.term;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.lsfem.core.Warnings;
import org.lsfem.core.formula.Tensor;
import org.lsfem.methods.divcurl.DivCurl;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Norm;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.element.Continuity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Minimises |div u + f|^2 + |curl u - g|^2 over nodal vectors with the given normal component
 * (Bochev and Gunzburger 2006, (13)). It finds the solution only if that lies in H1.
 */
@AutoService(Method.class)
public final class DivCurlMethod implements Method<DivCurl> {
  private static final Logger log = LoggerFactory.getLogger(DivCurlMethod.class);

  @Override
  public String name() {
    return "div-curl";
  }

  @Override
  public String summary() {
    return "least squares for the div-curl system, in H1; needs a domain without re-entrant corners";
  }

  @Override
  public Class<DivCurl> equation() {
    return DivCurl.class;
  }

  @Override
  public Formulation formulate(DivCurl pde, Fields fields) {
    Unknown u = fields.vector("u", "lagrange:1");
    u.require(
            u.space().continuity() == Continuity.FULL,
            "the divergence and the curl together need a nodal space such as lagrange:1")
        .fixedBy(pde.normal());
    fields
        .mesh()
        .reentrantCorner()
        .ifPresent(
            corner ->
                Warnings.warn(
                    log,
                    "div-curl converges to a wrong answer where u is not in H1, as at the re-entrant corner at {}; solve for a potential with the equation elliptic and the method fosls",
                    Arrays.toString(corner)));
    Norm<Tensor> l2 = fields.l2(Tensor.of(1));
    return Formulation.minimize(
        term("divergence", u.div().plus(pde.source()), l2),
        term("curl", u.curl().minus(pde.curl()), l2));
  }
}
