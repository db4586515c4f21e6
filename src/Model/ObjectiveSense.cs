namespace Certify.Model;

/// <summary>The direction in which an objective gets better.</summary>
public enum ObjectiveSense
{
    /// <summary>Less is better.</summary>
    Minimize,

    /// <summary>More is better.</summary>
    Maximize,
}
