Friend Module Calendar
    Public Sub Main()
        Const Opening As Date = #1/2/2020#
        Dim year = Opening.Year
        Console.WriteLine(year)
    End Sub
End Module
