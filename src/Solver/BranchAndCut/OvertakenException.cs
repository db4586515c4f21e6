namespace Certify.Solver;

/// <summary>Unwinds a search whose question its <see cref="Rival"/> has answered. It never leaves the solver.</summary>
internal sealed class OvertakenException : Exception;
