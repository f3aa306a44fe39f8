"""OpenTURNS, as the independent FORM that the tests and benchmarks compare with."""

import math

import openturns as ot

ot.Log.Show(ot.Log.NONE)

_MARGINALS = {
    "normal": ot.Normal,
    "lognormal": lambda mean, std: ot.LogNormalMuSigma(mean, std).getDistribution(),
    "gumbel": lambda mean, std: ot.GumbelMuSigma(mean, std).getDistribution(),
    "weibull": lambda mean, std: ot.WeibullMinMuSigma(mean, std).getDistribution(),
    "uniform": lambda mean, std: ot.Uniform(mean - math.sqrt(3) * std, mean + math.sqrt(3) * std),
    "exponential": lambda mean, std: ot.Exponential(1 / std, mean - std),
}


def marginal(distribution, mean, std):
    return _MARGINALS[distribution](float(mean), float(std))


def form_beta(function, marginals, solver=ot.SQP):
    """The signed index, for an OpenTURNS function or a Python one of a point.

    Its Abdo-Rackwitz solver is the quicker, but can stop a few thousandths short of the nearest point.
    """
    if not isinstance(function, ot.Function):
        function = ot.PythonFunction(len(marginals), 1, lambda point, g=function: [float(g(point))])
    joint = ot.JointDistribution(marginals)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0)
    search = solver()
    search.setStartingPoint(joint.getMean())
    analysis = ot.FORM(search, event)
    analysis.run()
    result = analysis.getResult()
    return result.getHasoferReliabilityIndex() * (-1 if result.getIsStandardPointOriginInFailureSpace() else 1)
