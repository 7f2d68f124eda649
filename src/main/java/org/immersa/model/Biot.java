package org.immersa.model;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The constants of Biot's equations. A fluid and a solid without pores are limits of them, so a cell of any mixture
 * has constants too.
 *
 * @param density of grains and pore fluid together
 * @param flowInertia tortuosity times the fluid's density over porosity
 * @param drainedModulus the P modulus of the dry frame
 * @param alpha the share of the pore pressure that acts on the frame
 * @param storage the fluid that a pascal presses into a unit volume: 1 / M
 * @param resistance viscosity over permeability
 */
public record Biot(
        double density,
        double fluidDensity,
        double flowInertia,
        double drainedModulus,
        double shearModulus,
        double alpha,
        double storage,
        double resistance) {

    /** The mean of a property over a cell. */
    public interface Mean {
        double of(ToDoubleFunction<Biot> property);
    }

    /** Biot's constants of a uniform material. A fluid's pressure is its pore pressure. */
    public static Biot of(Material material) {
        Porous rock = material.porous();
        if (rock == null) {
            double density = material.density();
            return material.vs() > 0 || material.vacuum()
                    ? impermeable(material)
                    : new Biot(density, density, density, 0, 0, 1, 1 / (density * material.vp() * material.vp()), 0);
        }
        double alpha = 1 - rock.frameModulus() / rock.grainModulus();
        return new Biot(
                (1 - rock.porosity()) * rock.grainDensity() + rock.porosity() * rock.fluidDensity(),
                rock.fluidDensity(),
                rock.tortuosity() * rock.fluidDensity() / rock.porosity(),
                rock.frameModulus() + 4 * rock.shearModulus() / 3,
                rock.shearModulus(),
                alpha,
                (alpha - rock.porosity()) / rock.grainModulus() + rock.porosity() / rock.fluidModulus(),
                rock.viscosity() / rock.permeability());
    }

    /** Biot's constants of a material without pores that no pore fluid can enter. */
    public static Biot impermeable(Material material) {
        double density = material.vacuum() ? 0 : material.density();
        return new Biot(
                density,
                0,
                Double.POSITIVE_INFINITY,
                density * material.vp() * material.vp(),
                density * material.vs() * material.vs(),
                0,
                0,
                0);
    }

    /** Inertias and compliances add, which is exact for a long wave that meets thin layers head on. */
    public static Biot averaged(Mean mean) {
        double drained = 1 / mean.of(part -> 1 / part.drainedModulus);
        double alpha = drained == 0 ? 1 : drained * mean.of(part -> part.alpha / part.drainedModulus);
        return new Biot(
                mean.of(Biot::density),
                mean.of(Biot::fluidDensity),
                mean.of(Biot::flowInertia),
                drained,
                1 / mean.of(part -> 1 / part.shearModulus),
                alpha,
                mean.of(part -> part.storage
                        + (part.alpha == alpha
                                ? 0
                                : (part.alpha - alpha) * (part.alpha - alpha) / part.drainedModulus)),
                mean.of(Biot::resistance));
    }

    /** M; zero without pores. */
    public double poreModulus() {
        return storage > 0 ? 1 / storage : 0;
    }

    /** Gassmann's P modulus, with the fluid locked in. */
    public double undrainedModulus() {
        return drainedModulus + alpha * alpha * poreModulus();
    }

    /** How fast a pressure gradient speeds up the flow through the frame; zero where frame and fluid are one. */
    public double mobility() {
        double inertia = flowInertia - fluidDensity * (fluidDensity / density);
        return inertia > 0 ? 1 / inertia : 0;
    }

    /** The rate at which drag stops the flow, in 1/s. */
    public double dragRate() {
        return mobility() * resistance;
    }

    public Biot withMobility(double mobility) {
        double inertia = 1 / mobility + fluidDensity * (fluidDensity / density);
        return new Biot(density, fluidDensity, inertia, drainedModulus, shearModulus, alpha, storage, resistance);
    }

    /** The frame's acceleration by a unit of the total stress's divergence. */
    public double frameBuoyancy() {
        return 1 / density - fluidDensity / density * crossBuoyancy();
    }

    /** The frame's acceleration by a unit fall of pore pressure, and the flow's by the total stress. */
    public double crossBuoyancy() {
        return -fluidDensity / density * mobility();
    }

    /** In m/s, as are the next two: without viscosity, or at high frequencies. */
    public double fastSpeed() {
        double sum = undrainedModulus() * frameBuoyancy() + poreModulus() * (2 * alpha * crossBuoyancy() + mobility());
        return Math.sqrt((sum + Math.sqrt(Math.max(0, sum * sum - 4 * squaredProductOfSpeeds()))) / 2);
    }

    /** Zero without pores. */
    public double slowSpeed() {
        return Math.sqrt(squaredProductOfSpeeds()) / fastSpeed();
    }

    public double shearSpeed() {
        return Math.sqrt(frameBuoyancy() * shearModulus);
    }

    /** That of the slowest wave there is. Drag makes shear waves carry all the fluid along, which slows them. */
    public double slowestSpeed() {
        return DoubleStream.of(
                        fastSpeed(), slowSpeed(), resistance > 0 ? Math.sqrt(shearModulus / density) : shearSpeed())
                .filter(speed -> speed > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double squaredProductOfSpeeds() {
        return drainedModulus * poreModulus() * mobility() / density;
    }
}
