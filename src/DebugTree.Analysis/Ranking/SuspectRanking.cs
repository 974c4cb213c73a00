namespace DebugTree.Analysis;

internal static class SuspectRanking
{
    public static List<Suspect> Of(SuiteCoverage coverage, List<Failure> failures, ILookup<string, Edit> edits)
    {
        var failing = new int[coverage.Spots.Count];
        var passing = new int[coverage.Spots.Count];
        foreach (var test in coverage.Tests)
            foreach (var spot in test.Spots)
                (test.IsFailed ? failing : passing)[spot]++;
        double Of(Spot s) => failing[s.Number] / Math.Sqrt(1e-9 + failing[s.Number] + passing[s.Number]);
        return [.. coverage.Methods.Where(m => m.Owner == Run.CodeOwner.Product).Select(m => m.Spots.Where(s => s.Line > 0).MaxBy(Of)).OfType<Spot>().Where(s => failing[s.Number] > 0).OrderByDescending(Of).Select(s => new Suspect(s, s.Line, failing[s.Number], passing[s.Number]))];
    }
}
