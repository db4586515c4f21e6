namespace Certify.Solver.BranchAndCut.Tree;

/// <summary>
/// A search whose lanes work in turns. Only <see cref="Run"/> is called on several threads at once, and it must touch
/// nothing that another lane does. The other members are called one at a time, in an order that the work decides.
/// </summary>
internal interface ITurns
{
    /// <summary>Whether nothing that is still under way can matter.</summary>
    bool IsOver { get; }

    /// <summary>Gives a lane its next turn, and says whether there is one.</summary>
    /// <param name="lane">A lane that is idle.</param>
    /// <param name="isOvertime">Whether it only fills the wait for another lane, and so should be short.</param>
    bool Assign(int lane, bool isOvertime);

    void Run(int lane);

    /// <summary>Takes in what the lane's turn has found.</summary>
    void Collect(int lane);
}
