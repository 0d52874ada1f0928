use std::ops::{Add, Index, Mul};

#[derive(Debug, Clone, PartialEq)]
struct Matrix<T> {
    rows: usize,
    columns: usize,
    cells: Vec<T>,
}

impl<T: Copy + Default> Matrix<T> {
    fn from_fn(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> T) -> Self {
        let mut cells = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            for column in 0..columns {
                cells.push(cell(row, column));
            }
        }
        Self { rows, columns, cells }
    }

    fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |row, column| self[(column, row)])
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.cells[row * self.columns + column]
    }
}

impl<T> Mul for &Matrix<T>
where
    T: Copy + Default + Add<Output = T> + Mul<Output = T>,
{
    type Output = Matrix<T>;

    fn mul(self, other: Self) -> Matrix<T> {
        assert_eq!(self.columns, other.rows, "the sizes do not fit");
        Matrix::from_fn(self.rows, other.columns, |row, column| {
            (0..self.columns).fold(T::default(), |sum, k| sum + self[(row, k)] * other[(k, column)])
        })
    }
}

fn main() {
    let a = Matrix::from_fn(2, 3, |row, column| (row * 3 + column) as i32);
    let product = &a * &a.transposed();
    for row in product.cells.chunks(product.columns) {
        let texts: Vec<String> = row.iter().map(|cell| format!("{cell:4}")).collect();
        println!("[{}]", texts.join(""));
    }
    println!("symmetric: {}", product == product.transposed());
}
