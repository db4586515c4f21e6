namespace Certify.Solver;

/// <summary>An edge as one of its ends sees it: its row, the other end, and the two coefficients.</summary>
internal readonly record struct HalfEdge(int Row, int Other, sbyte Sign, sbyte OtherSign)
{
    public bool IsOdd => Sign == OtherSign;
}
