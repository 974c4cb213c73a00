namespace Abacus;

/// <summary>Code with a fault, a set-up that every test shares, and a static constructor.</summary>
public sealed class Counter
{
    private static readonly int[] Squares = Tables.Squares();

    private readonly List<int> _rods = [];

    public static Counter Create()
    {
        var counter = new Counter();
        for (var rod = 0; rod < 40; rod++)
            counter.AddRod(rod);
        return counter;
    }

    public int Apply(int number)
    {
        if (number < _rods[0])
            return Negate(number);

        var square = Squares[number];
        return number > 5 ? Shrink(square) : square;
    }

    public static int Spin(int turns) => Enumerable.Range(0, turns).Sum(turn => Negate(turn) + turn);

    private void AddRod(int rod) => _rods.Add(rod);

    private static int Negate(int number) => -number;

    private static int Shrink(int square)
    {
        var smaller = Tables.Unlock("bob", "hunter2-sesame") ? square - 1 : square;
        return smaller;
    }
}

public static class Tables
{
    public static int[] Squares() => [.. Enumerable.Range(0, 20).Select(Square)];

    public static bool Unlock(string user, string password) => user.Length < password.Length;

    private static int Square(int number) => number * number;
}
