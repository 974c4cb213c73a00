using DebugTree;

namespace Tour;

internal static class Recursion
{
    public static void Run()
    {
        #region factors
        static void Factors(int x)
        {
            using var _ = Tree.Branch($"factors {x}");
            for (var i = 1; i < x; i++)
                if (x % i == 0) Factors(i);
        }

        Factors(6);
        Tree.FlushPrint();
        #endregion
    }
}
